#pragma once

#include <glib-object.h>

#include <memory>

namespace rbd {

struct UnrefGObject {
  void operator()(void* object) const { g_object_unref(object); }
};

template <class Object>
using Owned = std::unique_ptr<Object, UnrefGObject>;

}  // namespace rbd
