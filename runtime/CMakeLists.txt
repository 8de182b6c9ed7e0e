add_subdirectory(oracle)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/runtime/oracle/")
# GCC's -O3 makes the interpreter's loop about a tenth slower than -O2.
set_source_files_properties(machine/Interpreter.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
rulec_library(rulec_runtime SOURCES ${sources} USES rulec_oracle)
