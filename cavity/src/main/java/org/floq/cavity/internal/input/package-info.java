/** The parts of a case file, with their limits and error messages. */
@NullMarked
package org.floq.cavity.internal.input;

import org.jspecify.annotations.NullMarked;
