/** The two types of the linear algebra layer that a library user meets. */
@NullMarked
package org.floq.krylov;

import org.jspecify.annotations.NullMarked;
