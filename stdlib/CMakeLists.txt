file(GLOB modules CONFIGURE_DEPENDS *.rules)
add_custom_command(
  OUTPUT Library.cpp
  COMMAND rulec-embed Library.cpp ${modules}
  DEPENDS rulec-embed ${modules}
  COMMENT "Compiling the standard library")
rulec_library(rulec_stdlib SOURCES ${CMAKE_CURRENT_BINARY_DIR}/Library.cpp)
