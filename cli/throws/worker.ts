import { serve } from "../worker-pool.ts";
import { LISTING } from "./list-file.ts";

serve(LISTING);
