import { serve } from "../worker-pool.ts";
import { PLANNING } from "./plan-file.ts";

serve(PLANNING);
