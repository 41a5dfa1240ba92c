import {
  testStage
} from "./chunk-N4DQT64M.js";
import "./chunk-ZSK6FW7H.js";
import "./chunk-4UT5EIKZ.js";
import "./chunk-X775M75J.js";
import "./chunk-RIWN4UCO.js";
import "./chunk-R6F7LA33.js";
import "./chunk-HG6WM4OX.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-FFA7NSKG.js";
import "./chunk-DRVGCQU3.js";
import "./chunk-GCIR6EDL.js";
import "./chunk-5TROZEHM.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-QOWWR3NN.js";
import "./chunk-TZEDNRJP.js";
import "./chunk-3IJXKB3M.js";
import "./chunk-M3AYPOJM.js";
import "./chunk-C3JGAG57.js";
import "./chunk-IWY3CMRT.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-4JOWIZ7V.js";
import "./chunk-ISHMI55C.js";
import "./chunk-73GI5VLT.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-ZQFOPAZ5.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-NDZQPHFK.js";
import "./chunk-PPU33JOV.js";
import "./chunk-2X3VHQEL.js";
import "./chunk-7TNDPNBP.js";
export {
  testStage
};
