/** The commands and their options. */
@NullMarked
package org.floq.cli.internal.command;

import org.jspecify.annotations.NullMarked;
