/** The leading multipliers of an orbit, by Arnoldi's method. */
@NullMarked
package org.floq.core.internal.stability.arnoldi;

import org.jspecify.annotations.NullMarked;
