# Finds the libraries and programs that the build needs.

find_package(Threads REQUIRED)
find_package(LLVM REQUIRED CONFIG)

# Programs link statically, which saves most of a short run's start-up time. The
# archives cannot go into a shared library.
function(rulec_find_library result name)
  find_library(${result}_STATIC NAMES lib${name}.a ${name} REQUIRED)
  find_library(${result}_SHARED ${name} REQUIRED)
  set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
  set(${result} $<IF:${is_program},${${result}_STATIC},${${result}_SHARED}> PARENT_SCOPE)
endfunction()

rulec_find_library(RULEC_GMP_LIBRARY gmp)
rulec_find_library(RULEC_ANTLR_LIBRARY antlr4-runtime)
find_library(RULEC_EDIT_LIBRARY edit REQUIRED)
find_path(RULEC_ANTLR_INCLUDE antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
find_program(RULEC_ANTLR antlr4 REQUIRED)
