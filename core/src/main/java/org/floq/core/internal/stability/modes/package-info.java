/** Floquet modes as functions of time, and comparisons between modes. */
@NullMarked
package org.floq.core.internal.stability.modes;

import org.jspecify.annotations.NullMarked;
