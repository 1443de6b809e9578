/** The heated cavity's published and independently computed values, through the commands. */
@NullMarked
package org.floq.cli.reference;

import org.jspecify.annotations.NullMarked;
