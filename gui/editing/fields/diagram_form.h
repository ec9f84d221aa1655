#pragma once

#include "gui/editing/fields/form.h"

namespace rbd {

/// The diagram's and the project's own data. A blackout, an error factor and a currency show once they are in use.
DataForm diagramForm(const Project& project, const Diagram& diagram);

FormRow currencyRow(const Project& project);

}  // namespace rbd
