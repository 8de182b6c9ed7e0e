// Files as part of the program.

#pragma once

// Each is ended by a zero, at NameEnd. They are read only when they are asked
// for.
#define RULEC_EMBED_AT(Name, Path)                                             \
  asm(".pushsection .rodata\n" #Name ": .incbin \"" Path "\"\n" #Name          \
      "End: .byte 0\n.popsection");                                            \
  extern "C" [[gnu::visibility("hidden")]] const char Name##End[];             \
  extern "C" [[gnu::visibility("hidden")]] const char Name[] // NOLINT

// A file of the tools folder.
#define RULEC_EMBED(Name, Path) RULEC_EMBED_AT(Name, RULEC_TOOLS "/" Path)
