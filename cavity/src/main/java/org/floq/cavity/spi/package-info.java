/** Case files, and the equations, symmetry and measures of the flows that they describe. */
@NullMarked
package org.floq.cavity.spi;

import org.jspecify.annotations.NullMarked;
