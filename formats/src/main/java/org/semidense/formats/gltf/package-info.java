/** Internal. A map as one glTF file, for Blender and other 3D programs. */
@NullMarked
package org.semidense.formats.gltf;

import org.jspecify.annotations.NullMarked;
