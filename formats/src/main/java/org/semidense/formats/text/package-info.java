/** Internal. Text as people save it: encodings, line ends, separators and decimal marks. */
@NullMarked
package org.semidense.formats.text;

import org.jspecify.annotations.NullMarked;
