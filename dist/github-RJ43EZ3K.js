import {
  GitHub,
  GitHubError,
  ignoring,
  secondsBeforeRetry
} from "./chunk-ZPSPZRL7.js";
import "./chunk-KQHWVVT6.js";
export {
  GitHub,
  GitHubError,
  ignoring,
  secondsBeforeRetry
};
