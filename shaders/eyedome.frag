#version 330 core
// Eye-dome lighting: a point darkens by how far it lies behind its neighbours on the screen.
// That outlines shapes without normals, which a semi-dense cloud does not have.

uniform sampler2D colours;
uniform sampler2D depths; // logarithmic; 1 where there is no point
uniform float depthOctaves;
uniform int radius;

out vec4 fragment;

const ivec2 AROUND[4] = ivec2[](ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1));
const float STRENGTH = 2.5;
// A cloud is full of holes, so one neighbour far in front must not blacken a point.
const float LARGEST_STEP = 0.06;

void main() {
  ivec2 here = ivec2(gl_FragCoord.xy);
  ivec2 last = textureSize(depths, 0) - 1;
  float depth = texelFetch(depths, here, 0).r;
  float behind = 0.0;
  for (int i = 0; i < 4; i++) {
    float neighbour = texelFetch(depths, clamp(here + radius * AROUND[i], ivec2(0), last), 0).r;
    behind += clamp((depth - neighbour) * depthOctaves, 0.0, LARGEST_STEP);
  }
  float light = depth < 1.0 ? exp(-STRENGTH * behind) : 1.0;
  fragment = vec4(light * texelFetch(colours, here, 0).rgb, 1.0);
}
