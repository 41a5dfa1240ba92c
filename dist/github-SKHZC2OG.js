import {
  GitHub,
  GitHubError,
  secondsBeforeRetry
} from "./chunk-GEV7W46K.js";
import "./chunk-RDAAHALN.js";
import "./chunk-7TNDPNBP.js";
export {
  GitHub,
  GitHubError,
  secondsBeforeRetry
};
