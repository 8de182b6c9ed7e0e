// Whom the server answers. A page of another site must not reach it, whether it
// asks across origins or points a name of its own at this address.

#pragma once

#include "tools/server/Server.h"

namespace rulec::server {

/// Of the header Host: localhost, an address in numbers, or a name that is
/// allowed.
bool isKnownHost(StringRef Host, const Options &How);
/// Of the header Origin: the server's own, or one that is allowed.
bool isKnownOrigin(StringRef Origin, StringRef Host, const Options &How);

} // namespace rulec::server
