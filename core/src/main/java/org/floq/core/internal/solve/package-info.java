/** Newton's method for steady states and orbits. */
@NullMarked
package org.floq.core.internal.solve;

import org.jspecify.annotations.NullMarked;
