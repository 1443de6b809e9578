/** Richardson extrapolation over a sequence of grids. This package may change in any release. */
@NullMarked
package org.floq.core.spi.extrapolation;

import org.jspecify.annotations.NullMarked;
