#include "verify/verification.h"

namespace classfinder::verify {

std::string_view name_of(Verdict verdict) {
  switch (verdict) {
    case Verdict::kAgrees:
      return "agrees";
    case Verdict::kDiffers:
      return "differs";
    case Verdict::kUntested:
      return "untested";
    case Verdict::kUnmapped:
      break;
  }
  return "unmapped";
}

}  // namespace classfinder::verify
