set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
add_custom_command(
  OUTPUT ${generated}/RulesLexer.cpp ${generated}/RulesLexer.h
         ${generated}/RulesParser.cpp ${generated}/RulesParser.h
  COMMAND ${RULEC_ANTLR} -Dlanguage=Cpp -Werror -no-listener -package grammar
          -encoding UTF-8 -o ${generated} Rules.g4
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/syntax
  DEPENDS syntax/Rules.g4
  COMMENT "Generating the parser")

# ANTLR's output has u8 literals that C++20 rejects.
add_library(rulec_grammar STATIC ${generated}/RulesLexer.cpp ${generated}/RulesParser.cpp)
set_target_properties(rulec_grammar PROPERTIES CXX_STANDARD 17)
target_include_directories(rulec_grammar SYSTEM PUBLIC ${generated} ${RULEC_ANTLR_INCLUDE})
target_compile_options(rulec_grammar PRIVATE -w)
rulec_optimize(rulec_grammar ${RULEC_LEVEL})
target_link_libraries(rulec_grammar PUBLIC ${RULEC_ANTLR_LIBRARY})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
rulec_library(rulec_compiler SOURCES ${sources} USES rulec_runtime)
target_link_libraries(rulec_compiler PRIVATE rulec_grammar)
