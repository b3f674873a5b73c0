#include "cluster/failure.h"

#include <exception>
#include <new>

#include "classfinder/error.h"

namespace classfinder::cluster {

void Failure::raise() const {
  if (usage) throw UsageError(message);
  throw Error(message);
}

std::optional<Failure> attempt(const std::function<void()>& work) {
  try {
    work();
    return std::nullopt;
  } catch (const UsageError& error) {
    return Failure{.usage = true, .message = error.what()};
  } catch (const std::bad_alloc&) {
    return Failure{.message = "out of memory; give the job more, or run fewer ranks or threads on each node"};
  } catch (const std::exception& error) {
    return Failure{.message = error.what()};
  } catch (...) {
    return Failure{.message = "an exception of unknown type was thrown"};
  }
}

}  // namespace classfinder::cluster
