/** Discretisations of one period. For floq's other modules: it may change in any release. */
@NullMarked
package org.floq.core.spi.time;

import org.jspecify.annotations.NullMarked;
