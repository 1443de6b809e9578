/** Quantities that the motion conserves, and the equations that hold them at their values. */
@NullMarked
package org.floq.core.internal.conservation;

import org.jspecify.annotations.NullMarked;
