# The layers, each of which may use those before it.
set(RULEC_LEVEL -O2)
rulec_layer(support USES ${RULEC_GMP_LIBRARY} LLVMSupport Threads::Threads)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # The floating-point kernels rely on each rounding being where it is written.
  set_source_files_properties(oracle/kernels/Avx2.cpp PROPERTIES
    COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=off")
  set_source_files_properties(oracle/kernels/Avx512.cpp PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-ffp-contract=off")
  set_source_files_properties(oracle/kernels/Avx512Ifma.cpp PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-mavx512ifma")
else()
  set(other_kernels WITHOUT /kernels/Avx)
endif()
rulec_layer(oracle HOT "/(integer|poly|modular|kernels|interpolation|gcd|ideal)/"
  ${other_kernels}
  USES ${RULEC_MPFI_LIBRARY} ${RULEC_MPFR_LIBRARY} rulec_support)

rulec_layer(term HOT . USES rulec_oracle)
rulec_layer(algebra HOT . USES rulec_term)
rulec_layer(prove USES rulec_algebra)
rulec_layer(builtins HOT . USES rulec_prove)

# Of the assemblers in the folders of vm/native, one is built.
if(RULEC_ASMJIT_LIBRARY)
  set(other_assembler /native/none/)
else()
  set(other_assembler /native/x86/)
endif()
# GCC's -O3 makes the interpreter's loop about a tenth slower than -O2.
set_source_files_properties(vm/machine/Interpreter.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
rulec_layer(vm HOT "/(image|machine)/" WITHOUT ${other_assembler}
  USES rulec_builtins ${RULEC_ASMJIT_LIBRARY})
target_compile_definitions(rulec_vm PRIVATE ASMJIT_STATIC)

rulec_layer(rewrite HOT . USES rulec_vm)
rulec_layer(output HOT "/(Describe|Json|Text).cpp" USES rulec_rewrite)
target_compile_definitions(rulec_output_hot PRIVATE RULEC_VERSION="${PROJECT_VERSION}")

set(RULEC_LEVEL -O1)
rulec_layer(verify USES rulec_output)
rulec_layer(teach USES rulec_verify)

add_library(rulec_runtime INTERFACE)
target_link_libraries(rulec_runtime INTERFACE rulec_teach)
