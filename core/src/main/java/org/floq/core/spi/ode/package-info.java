/** The equations of XPPAUT's .ode files. */
@NullMarked
package org.floq.core.spi.ode;

import org.jspecify.annotations.NullMarked;
