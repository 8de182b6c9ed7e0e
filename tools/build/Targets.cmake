# How our own targets are compiled.

if(RULEC_SANITIZE)
  add_compile_options(-fsanitize=${RULEC_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${RULEC_SANITIZE})
endif()
if(RULEC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

function(rulec_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # In a unit this large, GCC's default budget runs out before it inlines accessors.
  target_compile_options(${target} PRIVATE
    $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=200>)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${group}")
  endforeach()
endfunction()

function(rulec_configure target)
  if(RULEC_BY_FOLDER)
    rulec_compile_by_folder(${target})
  endif()
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_include_directories(${target} SYSTEM PRIVATE
    $<$<CXX_COMPILER_ID:Clang>:${RULEC_CLANG_INCLUDE}> ${LLVM_INCLUDE_DIRS})
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wno-missing-field-initializers -ffunction-sections
    # GCC 12 raises these two falsely inside std::optional and std::string.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-restrict>
    $<$<BOOL:${RULEC_WERROR}>:-Werror>)
endfunction()

# rulec_library(NAME SOURCES file... USES target...)
function(rulec_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
  add_library(${name} STATIC ${arg_SOURCES})
  target_link_libraries(${name} PUBLIC ${arg_USES})
  rulec_configure(${name})
endfunction()

# rulec_program(NAME SOURCES file... USES target...)
function(rulec_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_USES})
  target_link_options(${name} PRIVATE LINKER:--as-needed LINKER:--gc-sections)
  rulec_configure(${name})
endfunction()

# rulec_layer(FOLDER [WITHOUT regex] USES target...) makes rulec_FOLDER of all its sources.
function(rulec_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "WITHOUT" "USES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(arg_WITHOUT)
    list(FILTER sources EXCLUDE REGEX ${arg_WITHOUT})
  endif()
  rulec_library(rulec_${folder} SOURCES ${sources} USES ${arg_USES})
endfunction()
