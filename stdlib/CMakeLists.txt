file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.rules)
add_custom_command(
  OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/Library.cpp
  COMMAND rulec-embed ${CMAKE_CURRENT_BINARY_DIR}/Library.cpp ${modules}
  DEPENDS rulec-embed ${modules}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Compiling the standard library")
rulec_library(rulec_stdlib SOURCES ${CMAKE_CURRENT_BINARY_DIR}/Library.cpp)
