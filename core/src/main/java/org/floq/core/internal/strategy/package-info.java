/** The choice between direct and Krylov methods, and all that follows from it. */
@NullMarked
package org.floq.core.internal.strategy;

import org.jspecify.annotations.NullMarked;
