/** Periodic orbits of {@code M dx/dt = f(x, p)}, their branches and their Floquet stability. */
@NullMarked
package org.floq.core;

import org.jspecify.annotations.NullMarked;
