#include "tools/jobs/Equiv.h"
#include "runtime/support/LineReader.h"
#include "tools/cli/Batch.h"

namespace rulec::cli::equiv_command {

static Exit equivMain();
static Command
    Equiv("equiv", "Tell whether two terms are the same function, or statement",
          "rulec equiv '(x^2 - 1)/(x - 1)' 'x + 1'", equivMain, Command::Terms);

static cl::opt<std::string> First(cl::Positional, cl::Required, cl::desc("A"),
                                  cl::sub(Equiv));
static cl::opt<std::string> Second(cl::Positional, cl::Required, cl::desc("B"),
                                   cl::sub(Equiv));
static cl::opt<std::string>
    ModuleName("module", cl::value_desc("MODULE"), cl::sub(Equiv),
               cl::desc("Use the symbols and meanings of this module"));
static JsonOption AsJson(Equiv);
static NotationOption From(Equiv);
static LimitOptions LimitFlags(Equiv);

static Exit equivMain() {
  std::optional<Module> M;
  if (!ModuleName.empty() && !(M = loadModule(ModuleName)))
    return Exit::Usage;
  jobs::EquivRequest Request{
      {decodeLine(First), decodeLine(Second)}, From.get(), M ? &*M : nullptr};
  jobs::EquivReply Reply = jobs::equiv(Request, LimitFlags.get());
  Replies Out;
  if (AsJson)
    jobs::writeJson(Out.Text, Request, Reply);
  if (Reply.Fault)
    Out.fail({"<argument>", Reply.Faulty + 1, Request.Texts[Reply.Faulty]},
             *Reply.Fault);
  else if (!AsJson)
    Out.Text = Reply.Sentence + "\n";
  return std::max(Out.flush(),
                  Reply.Verdict == Reply.Equal ? Exit::Done : Exit::Failed);
}

} // namespace rulec::cli::equiv_command
