/** Floquet multipliers, in each time scheme and for systems of any size. */
@NullMarked
package org.floq.core.internal.floquet;

import org.jspecify.annotations.NullMarked;
