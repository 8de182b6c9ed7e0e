# Finds the libraries and programs that the build needs.

find_package(Threads REQUIRED)
find_package(LLVM REQUIRED CONFIG)

# Linking statically saves most of a short run's start-up time.
find_library(RULEC_GMP_LIBRARY NAMES libgmp.a gmp REQUIRED)
find_library(RULEC_ANTLR_LIBRARY NAMES libantlr4-runtime.a antlr4-runtime REQUIRED)
find_library(RULEC_EDIT_LIBRARY edit REQUIRED)
find_path(RULEC_ANTLR_INCLUDE antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
find_program(RULEC_ANTLR antlr4 REQUIRED)
