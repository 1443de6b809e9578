/** Tables, progress and signals. */
@NullMarked
package org.floq.cli.internal.console;

import org.jspecify.annotations.NullMarked;
