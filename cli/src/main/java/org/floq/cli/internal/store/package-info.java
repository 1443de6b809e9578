/** The run folder and its files, which survive a kill at any moment. */
@NullMarked
package org.floq.cli.internal.store;

import org.jspecify.annotations.NullMarked;
