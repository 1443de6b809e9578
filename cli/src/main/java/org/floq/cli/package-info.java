/** The entry point of the floq command. */
@NullMarked
package org.floq.cli;

import org.jspecify.annotations.NullMarked;
