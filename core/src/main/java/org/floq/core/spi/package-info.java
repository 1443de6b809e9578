/** The computations that commands run. For floq's other modules: it may change in any release. */
@NullMarked
package org.floq.core.spi;

import org.jspecify.annotations.NullMarked;
