#include "tools/server/Access.h"

#include <arpa/inet.h>

namespace rulec::server {

bool isKnownHost(StringRef Host, const Options &How) {
  bool IsBracketed = Host.consume_front("[");
  std::string Name = Host.split(IsBracketed ? ']' : ':').first.lower();
  in6_addr Address;
  return Name == "localhost" ||
         ::inet_pton(IsBracketed ? AF_INET6 : AF_INET, Name.c_str(),
                     &Address) == 1 ||
         llvm::any_of(How.Hosts,
                      [&](StringRef Own) { return Own.lower() == Name; });
}

bool isKnownOrigin(StringRef Origin, StringRef Host, const Options &How) {
  return llvm::is_contained(How.Origins, Origin) ||
         ((Origin.consume_front("http://") ||
           Origin.consume_front("https://")) &&
          Origin.lower() == Host.lower());
}

} // namespace rulec::server
