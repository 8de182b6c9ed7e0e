#include "runtime/oracle/kernels/Avx512Lanes.h"
#include "runtime/oracle/kernels/FloatLanes.h"
#include "runtime/oracle/kernels/Loops.h"

namespace rulec {
namespace {
struct WithoutIfma {};
} // namespace

const Kernels Avx512Kernels =
    Loops<FloatLanes<Avx512Lanes<WithoutIfma>>>::table("avx512");

} // namespace rulec
