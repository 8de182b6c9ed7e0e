file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # The floating-point kernels rely on each rounding being where it is written.
  set_source_files_properties(kernels/Avx2.cpp PROPERTIES
    COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=off")
  set_source_files_properties(kernels/Avx512.cpp PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-ffp-contract=off")
  set_source_files_properties(kernels/Avx512Ifma.cpp PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-mavx512ifma")
else()
  list(FILTER sources EXCLUDE REGEX "kernels/Avx")
endif()

rulec_library(rulec_oracle SOURCES ${sources}
  USES ${RULEC_MPFI_LIBRARY} ${RULEC_MPFR_LIBRARY} ${RULEC_GMP_LIBRARY} LLVMSupport Threads::Threads)
