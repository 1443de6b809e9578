/** Restarted flexible GMRES. */
@NullMarked
package org.floq.krylov.internal.gmres;

import org.jspecify.annotations.NullMarked;
