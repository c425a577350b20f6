import path from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const LIBRARY = "./src/runtime/index.ts";

/** The bytes that importing `names` adds to a browser bundle, minified and gzipped. */
export async function bundledSize(names: string, module: string = LIBRARY): Promise<number> {
  const { outputFiles } = await build({
    stdin: {
      contents: `export ${names} from "${module}";`,
      resolveDir: path.resolve(import.meta.dirname, "../.."),
    },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles.map((file) => file.text).join("")).length;
}

export default async function measureBundleSizes(): Promise<
  { what: string; beside: string; result: string }[]
> {
  const beside = `neverthrow's \`fromThrowable\`, ${await bundledSize("{ fromThrowable }", "neverthrow")} B`;
  const imports = {
    "`multiCatch` and `on`": "{ multiCatch, on }",
    "`runCatching`": "{ runCatching }",
    "The whole library": "*",
  };
  return Promise.all(
    Object.entries(imports).map(async ([what, names]) => ({
      what: `${what}, minified and gzipped`,
      beside,
      result: `${await bundledSize(names)} B`,
    })),
  );
}
