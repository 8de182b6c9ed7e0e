# Finds the libraries and programs that the build needs.

find_package(Threads REQUIRED)

# Of several versions of LLVM, take the system's default.
execute_process(COMMAND llvm-config --cmakedir
  OUTPUT_VARIABLE default_llvm OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(LLVM REQUIRED CONFIG HINTS ${default_llvm})
if(LLVM_VERSION_MAJOR LESS 14)
  message(FATAL_ERROR "rulec needs LLVM 14 or later, and found ${LLVM_VERSION}")
endif()

# Programs link statically, which saves most of a short run's start-up time. The
# archives cannot go into a shared library.
function(rulec_find_library result name)
  find_library(${result}_STATIC NAMES lib${name}.a ${name} REQUIRED)
  find_library(${result}_SHARED ${name} REQUIRED)
  set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
  set(${result} $<IF:${is_program},${${result}_STATIC},${${result}_SHARED}> PARENT_SCOPE)
  set(RULEC_LINKED_FILES ${RULEC_LINKED_FILES} ${${result}_STATIC} PARENT_SCOPE)
endfunction()

rulec_find_library(RULEC_GMP_LIBRARY gmp)
rulec_find_library(RULEC_MPFR_LIBRARY mpfr)
rulec_find_library(RULEC_MPFI_LIBRARY mpfi)
rulec_find_library(RULEC_EVENT_LIBRARY event_core)
rulec_find_library(RULEC_HTTP_LIBRARY http_parser)
rulec_find_library(RULEC_ANTLR_LIBRARY antlr4-runtime)
if(RULEC_NATIVE AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  find_library(RULEC_ASMJIT asmjit)
  # AsmJit renamed much of its interface after version 1.16.
  include(CheckCXXSourceCompiles)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  check_cxx_source_compiles("#include <asmjit/x86.h>
    bool f(asmjit::x86::Assembler &A) { return A.newLabel().isValid() && A.code()->textSection(); }"
    RULEC_KNOWS_ASMJIT)
  unset(CMAKE_TRY_COMPILE_TARGET_TYPE)
  if(RULEC_ASMJIT AND RULEC_KNOWS_ASMJIT)
    set(RULEC_ASMJIT_LIBRARY ${RULEC_ASMJIT})
    list(APPEND RULEC_LINKED_FILES ${RULEC_ASMJIT})
  else()
    message(WARNING "Without an AsmJit up to version 1.16, rulec will interpret all rules")
  endif()
endif()
# libedit needs the other three.
foreach(name edit tinfo bsd md)
  rulec_find_library(RULEC_${name}_LIBRARY ${name})
  list(APPEND RULEC_EDIT_LIBRARIES ${RULEC_${name}_LIBRARY})
endforeach()
find_path(RULEC_ANTLR_INCLUDE antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
find_program(RULEC_ANTLR antlr4 REQUIRED)
if(RULEC_ANTLR MATCHES "\\.jar$")
  set(RULEC_ANTLR java -jar ${RULEC_ANTLR})
endif()

# From version 4.10 on, ANTLR's runtime reads only the parsers of its own generator.
execute_process(COMMAND ${RULEC_ANTLR} OUTPUT_VARIABLE usage)
string(REGEX MATCH "4\\.[0-9]+" generator_version "${usage}")
set(runtime_version 4.9)
if(EXISTS ${RULEC_ANTLR_INCLUDE}/Version.h)
  file(STRINGS ${RULEC_ANTLR_INCLUDE}/Version.h minor REGEX "define ANTLRCPP_VERSION_MINOR")
  string(REGEX REPLACE ".* ([0-9]+)$" "4.\\1" runtime_version "${minor}")
endif()
if(NOT generator_version VERSION_EQUAL runtime_version
   AND (generator_version VERSION_GREATER 4.9 OR runtime_version VERSION_GREATER 4.9))
  message(FATAL_ERROR "ANTLR's generator has version ${generator_version}, and its runtime "
    "${runtime_version}. Name a generator or a jar that fits with -DRULEC_ANTLR=FILE")
endif()

# In C++20 Clang instantiates the members of LLVM 14's json::Array while its elements
# are still incomplete. Clang and clang-tidy get a copy in which they are templates.
set(RULEC_CLANG_INCLUDE ${PROJECT_BINARY_DIR}/clang-include)
if(LLVM_VERSION_MAJOR LESS 15)
  find_file(RULEC_LLVM_JSON llvm/Support/JSON.h PATHS ${LLVM_INCLUDE_DIRS} NO_DEFAULT_PATH REQUIRED)
  file(READ ${RULEC_LLVM_JSON} header)
  string(REGEX REPLACE "\n  ([^\n<]*\\) (const )?{(\n   )? (return )?)V([.[][^\n]*;)"
         "\n  template <class Late = std::vector<Value>> \\1((Late &)V)\\5" header "${header}")
  string(REGEX REPLACE "(friend bool operator==[^\n]*)L.V == R.V"
         "template <class Late = std::vector<Value>> \\1(Late &)L.V == R.V" header "${header}")
  file(CONFIGURE OUTPUT ${RULEC_CLANG_INCLUDE}/llvm/Support/JSON.h CONTENT "${header}" @ONLY)
endif()
