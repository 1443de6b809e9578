/** Discretisations of one period, and solutions expressed in them. */
@NullMarked
package org.floq.core.internal.time;

import org.jspecify.annotations.NullMarked;
