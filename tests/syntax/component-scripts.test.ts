import { expect, test } from "vitest";
import { scriptsOf } from "../../src/syntax/component-scripts.ts";

const codeOf = (name, text) =>
  scriptsOf(name, text).map((script) => [script.language, script.text.replace(/\s+/g, " ").trim()]);

test.each([
  ["a.vue", "<template><p/></template>", []],
  ["a.vue", '<script>a</script>\n<script setup lang="ts">(b)</script>', [["ts", "a ;(b)"]]],
  ["a.vue", `<script setup lang='tsx' generic="T extends Set<U>">a</script>`, [["tsx", "a"]]],
  ["a.vue", "<!-- <script>no</script> -->\n<script>a</script>", [["js", "a"]]],
  [
    "a.vue",
    "<template><template #x></template><script>no</script></template><script>a</script>",
    [["js", "a"]],
  ],
  [
    "a.vue",
    "<template><p>it's {{ a <b }}</p></template><script>a = '<template>'</script>",
    [["js", "a = '<template>'"]],
  ],
  [
    "a.vue",
    "<docs><script>no</script></docs><script src='./a.js' /><script>a</script>",
    [["js", "a"]],
  ],
  ["a.vue", '<script lang="coffee">a</script>', [["coffee", "a"]]],
  ["a.svelte", '<script module lang="typescript">a</script><script>b</script>', [["ts", "a ;b"]]],
  ["a.svelte", "<svelte:head><script>no</script></svelte:head><script>a</script>", [["js", "a"]]],
  [
    "a.svelte",
    '{@html `<script>${no}</script>`}<p title="<script>" /><script>a</script>',
    [["js", "a"]],
  ],
  ["a.svelte", '<script type="application/ld+json">{}</script><style>/* <script> */</style>', []],
  [
    "a.astro",
    "\n---\r\na\r\n---\r\n<script is:inline>b</script><script define:vars={{ c }}>d</script>",
    [
      ["ts", "a"],
      ["ts", "b"],
      ["ts", "d"],
    ],
  ],
  ["a.astro", "---\na = '--- <script>'\n---\n<hr>\n---\n", [["ts", "a = '--- <script>'"]]],
  ["a.astro", "<p>\n---\nno\n---\n</p>", []],
  ["a.astro", "<script define:vars={{ f: (x) => x > 1, s: '}>' }}>a</script>", [["ts", "a"]]],
  ["a.astro", "<script {...all((x) => x)} data-a=`>` src={b} /><script>a</script>", [["ts", "a"]]],
  [
    "a.astro",
    "<script define:vars={{\n // it's\n f: () => { type = 1 } }}>a</script>",
    [["ts", "a"]],
  ],
  ["a.astro", "<script a={>b</script>", [["ts", "b"]]],
  ["a.vue", '<script generic="T extends () => U, lang=x" lang=ts>a</script>', [["ts", "a"]]],
  [
    "a.svelte",
    "<script lang='ts' generics='T extends { f: () => A<B> }'>a</script>",
    [["ts", "a"]],
  ],
  ["a.svelte", "<p on:click={() => { if (a > b) c({}) }} /><script>a</script>", [["js", "a"]]],
])("%s: %j", (name, text, scripts) => {
  expect(codeOf(name, text)).toEqual(scripts);
});

test("code keeps its offset and its line", () => {
  const text =
    "<template>\r\n😀 é\r\n</template>\n<script>first</script>\n<script setup>\nsecond</script>";
  const [script] = scriptsOf("a.vue", text);
  const placesIn = (code) =>
    ["first", "second"].map((word) => [code.indexOf(word), code.split(word)[0].split("\n").length]);
  expect(placesIn(script!.text)).toEqual(placesIn(text));
});
