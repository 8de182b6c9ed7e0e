#include <rulec/rulec.hpp>

#include <future>
#include <iostream>

int main(int, char **Arguments) {
  using rulec::api::Module;
  Module Rules = Module::load(Arguments[1]);
  std::vector<std::future<std::string>> Answers;
  for (const char *Term : {"double(x + 1)", "double(3)"})
    Answers.push_back(
        std::async(std::launch::async, [=] { return Rules.run(Term).Term; }));
  for (std::future<std::string> &Next : Answers)
    std::cout << Next.get() << "\n";
  std::cout << Rules.run("double(").Error << "\n"
            << Module::fromImage("junk").error() << "\n";
}
