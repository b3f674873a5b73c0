#include "classfinder/settings.h"

namespace classfinder {

Settings Settings::of(Preset preset) {
  Settings settings{.preset = preset};
  if (preset == Preset::kPaper) settings.field_threshold = 0.5;
  return settings;
}

}  // namespace classfinder
