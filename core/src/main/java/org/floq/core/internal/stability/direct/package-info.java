/** All multipliers of an orbit, from dense matrices. */
@NullMarked
package org.floq.core.internal.stability.direct;

import org.jspecify.annotations.NullMarked;
