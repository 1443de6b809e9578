/** Reading and refusing what users give. For floq's other modules: it may change in any release. */
@NullMarked
package org.floq.core.spi.input;

import org.jspecify.annotations.NullMarked;
