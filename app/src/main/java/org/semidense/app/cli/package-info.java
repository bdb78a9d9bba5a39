/** Internal. The command line: a class for each subcommand. */
@NullMarked
package org.semidense.app.cli;

import org.jspecify.annotations.NullMarked;
