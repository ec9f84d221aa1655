#pragma once

#include <cstddef>

namespace rbd::reduction {

/// Four doubles that the compiler keeps in whatever vector registers the enclosing function may use. It can be laid
/// over any array of doubles.
using Quad [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;
inline constexpr std::size_t quadLanes = 4;

#ifdef __x86_64__
template <class Work>
[[gnu::target("avx2,fma"), gnu::flatten]] void runWithAvx2(const Work& work) {
  work();
}
#endif

/// Runs the work, inlined into a copy for the widest vector instructions that this processor has.
template <class Work>
[[gnu::flatten]] void runVectorised(const Work& work) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    runWithAvx2(work);
    return;
  }
#endif
  work();
}

}  // namespace rbd::reduction
