# How our own targets are compiled.

# How far code is optimised that no profile shows. A folder may set its own level.
set(RULEC_LEVEL -O1)

if(RULEC_SANITIZE)
  add_compile_options(-fsanitize=${RULEC_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${RULEC_SANITIZE})
endif()
if(RULEC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

function(rulec_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${group}")
  endforeach()
endfunction()

function(rulec_configure target)
  rulec_optimize(${target} ${RULEC_LEVEL})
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

# rulec_layer(FOLDER [HOT regex] [WITHOUT regex] USES target...) makes rulec_FOLDER of all its
# sources. Those that match HOT get what the compiler can do, and so take twice as long.
function(rulec_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "HOT;WITHOUT" "USES")
  file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(arg_WITHOUT)
    list(FILTER sources EXCLUDE REGEX ${arg_WITHOUT})
  endif()
  if(arg_HOT)
    set(hot ${sources})
    list(FILTER hot INCLUDE REGEX ${arg_HOT})
    list(REMOVE_ITEM sources ${hot})
    add_library(rulec_${folder}_hot OBJECT ${hot})
    rulec_configure(rulec_${folder}_hot)
    # In a unit this large, GCC's default budget runs out before it inlines accessors.
    set(is_large $<AND:$<CXX_COMPILER_ID:GNU>,$<BOOL:${RULEC_BY_FOLDER}>>)
    rulec_optimize(rulec_${folder}_hot -O3 $<${is_large}:--param=inline-unit-growth=200>)
    list(PREPEND sources $<TARGET_OBJECTS:rulec_${folder}_hot>)
  endif()
  rulec_library(rulec_${folder} SOURCES ${sources} USES ${arg_USES})
  set_target_properties(rulec_${folder} PROPERTIES LINKER_LANGUAGE CXX)
endfunction()

# Options for a release build, unless the user has chosen a level.
function(rulec_optimize target)
  if(CMAKE_CXX_FLAGS_RELEASE MATCHES "-O3")
    target_compile_options(${target} PRIVATE "$<$<CONFIG:Release>:${ARGN}>")
  endif()
endfunction()
