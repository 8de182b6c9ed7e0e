// Files of the tools folder as part of the program.

#pragma once

// Each is ended by a zero. They are read only when they are asked for.
#define RULEC_EMBED(Name, Path)                                                \
  asm(".pushsection .rodata\n" #Name ": .incbin \"" RULEC_TOOLS "/" Path       \
      "\"\n.byte 0\n.popsection");                                             \
  extern "C" [[gnu::visibility("hidden")]] const char Name[] // NOLINT
